import { useEffect, useState } from 'preact/hooks';

/** The latest answer to a question, which is asked again when `inputs` change. A failure gives undefined. */
export function useAnswer<Answer>(
  ask: () => Promise<Answer> | undefined,
  inputs: readonly unknown[],
  delay = 0,
): Answer | undefined {
  const [answer, setAnswer] = useState<Answer | undefined>(undefined);
  useEffect(() => {
    let isWanted = true;
    const refresh = async (): Promise<void> => {
      const result = await ask()?.catch(() => undefined);
      if (isWanted) setAnswer(result);
    };
    const timer = setTimeout(() => void refresh(), answer === undefined ? 0 : delay);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [...inputs]);
  return answer;
}
