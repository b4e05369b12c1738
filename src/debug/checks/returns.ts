// A return to an address that no call pushed.
import { hexAddress } from '../../text/hex.js';
import { counted } from '../../text/words.js';
import { MARK } from '../tracking/marks.js';
import type { OddReturn } from '../tracking/tracker.js';
import type { CheckContext, Finding } from './context.js';

const MOST_INLINE_DATA = 256;

function wrongInstruction({ frame, sp, byRti }: OddReturn): Finding | undefined {
  if (frame?.sp !== sp || (frame.vector !== null) === byRti) return undefined;
  return frame.vector
    ? {
        message: `the ${frame.vector} interrupt's handler returns with RTS`,
        hint: 'end it with RTI, which also pulls the registers',
      }
    : { message: 'a subroutine returns with RTI', hint: 'end it with RTS' };
}

/** A routine may take the data that follows its call, and return past it. */
function skipsInlineData({ code }: CheckContext, { frame, target }: OddReturn): boolean {
  if (!frame || target <= frame.returnTo || target > frame.returnTo + MOST_INLINE_DATA)
    return false;
  if (!code.hasSource) return true;
  return code.placementAt(frame.returnTo)?.kind === 'data' && code.beginsInstruction(target);
}

function causeOf({ frame, sp }: OddReturn): string {
  if (!frame) return 'no call is in progress: look for a JMP or a fall into a subroutine';
  const excess = frame.sp - sp;
  if (excess === 0) return 'the return address was overwritten while it was on the stack';
  const [more, less] = excess > 0 ? ['pushed', 'pulled'] : ['pulled', 'pushed'];
  return `the routine has ${more} ${counted(Math.abs(excess), 'byte')} more than it ${less}`;
}

function judge(context: CheckContext, oddReturn: OddReturn): void {
  const { code, monitor, tracker } = context;
  const { target, byRti } = oddReturn;
  // The monitor's CALL makes its return address by hand.
  const isMonitors = oddReturn.frame === undefined && monitor.holds(target);
  if (tracker.marks[target]! & MARK.returnPoint || isMonitors || monitor.isExit(target)) return;
  if (skipsInlineData(context, oddReturn)) return;

  const mistake = wrongInstruction(oddReturn);
  const isCode = !mistake && code.beginsInstruction(target);
  const message = `${byRti ? 'RTI' : 'RTS'} goes to ${hexAddress(target)}, a return address that no call pushed`;
  if (isCode) {
    // Jump tables and task switches do this all the time, and one look is enough.
    tracker.marks[target]! |= MARK.returnPoint;
    context.warn('computed-return', {
      message,
      hint: `${causeOf(oddReturn)}; to jump, use JMP 0,X`,
    });
  } else {
    context.warn('return', { message, hint: causeOf(oddReturn), ...mistake, isLast: true });
  }
}

export function checkReturns(context: CheckContext): void {
  context.tracker.onOddReturn.push((oddReturn) => judge(context, oddReturn));
}
