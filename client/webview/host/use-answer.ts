import { useEffect, useRef, useState } from 'preact/hooks';

/**
 * The latest answer to `question`, which is asked again when `revision` changes. Only one request is under
 * way at a time, so a busy server gets no queue. A refusal keeps the last answer: the run's state tells why.
 */
export function useAnswer<Answer>(
  question: () => Promise<Answer>,
  revision: number | string,
): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  const [answered, setAnswered] = useState<typeof revision>();
  const isAsking = useRef(false);
  useEffect(() => {
    if (isAsking.current || answered === revision) return;
    isAsking.current = true;
    void question()
      .then(setAnswer, () => undefined)
      .then(() => {
        isAsking.current = false;
        setAnswered(revision);
      });
  }, [revision, answered]);
  return answer;
}
