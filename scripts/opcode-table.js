// The monitor's opcode table as assembly source, made from the instruction table.
// Each name is followed by a row for each of its forms.

const NAME_LENGTH = 5;
/** Of the aliases, the monitor knows those of Motorola's manuals. */
const MANUAL_ALIASES = /^(LSL.?|BHS|BLO)$/;

const FLAGS = {
  HAS_OPERAND: ({ mode }) => mode !== 'inherent' && mode !== 'relative',
  HAS_WORD: ({ fields }) => fields[0] === 'word' || fields[0] === 'address',
  HAS_MASK: ({ fields }) => fields[1] === 'byte',
  HAS_TARGET: ({ fields }) => fields.includes('relative'),
  MORE_FORMS: (_, index, forms) => index < forms.length - 1,
};

const modeName = (mode) => `MODE_${mode.replace(/[A-Z]/, '_$&').toUpperCase()}`;

function rowsOf([name, formsByMode]) {
  const forms = Object.values(formsByMode);
  if (name !== forms[0].mnemonic && !MANUAL_ALIASES.test(name)) return [];
  const rows = forms.flatMap((form, index) => {
    const flags = Object.keys(FLAGS).filter((flag) => FLAGS[flag](form, index, forms));
    return [` FCB ${[modeName(form.mode), ...flags].join('|')}`, ` FDB ${form.opcode}`];
  });
  return [` FCC '${name.padEnd(NAME_LENGTH)}'`, ...rows];
}

/** Aliases come last, so that the disassembler finds the usual name first. */
export function opcodeTable(instructionSet, modes) {
  return [
    `NAME_LENGTH EQU ${NAME_LENGTH}`,
    'FORM_KIND EQU 0',
    'FORM_OPCODE EQU FORM_KIND+1',
    'FORM_LENGTH EQU FORM_OPCODE+2',
    'MODE_BITS EQU 7',
    ...modes.map((mode, index) => `${modeName(mode)} EQU ${index}`),
    ...Object.keys(FLAGS).map((flag, index) => `${flag} EQU ${8 << index}`),
    'mnemonics',
    ...[...instructionSet.byName].flatMap(rowsOf),
    'mnemonicsEnd',
  ].join('\n');
}
