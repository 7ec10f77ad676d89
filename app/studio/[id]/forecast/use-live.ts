import { keepPreviousData, type QueryKey, type UseQueryOptions, useQuery } from "@tanstack/react-query";
import { useState } from "react";

export interface Live<Input, Data> {
  /** The latest answer, with the input that it is for. */
  data: Data | undefined;
  input: Input | undefined;
  error: unknown;
  /** An answer to the present input is still to come. */
  stale: boolean;
  refetch: () => unknown;
}

/** Follows an input that changes quickly, as under a slider: one request is under way at a time, and the next takes the latest. */
export function useLive<Input, Data, Failure, Key extends QueryKey>(
  input: Input,
  options: (input: Input) => UseQueryOptions<Data, Failure, Data, Key>,
): Live<Input, Data> {
  const [sent, setSent] = useState(input);
  const [answered, setAnswered] = useState<Input>();
  const query = useQuery({ ...options(sent), placeholderData: keepPreviousData, gcTime: 30_000 });
  const behind = JSON.stringify(sent) !== JSON.stringify(input);
  if (query.isSuccess && !query.isPlaceholderData && answered !== sent) setAnswered(sent);
  if (behind && !query.isFetching) setSent(input);
  return {
    data: query.data,
    input: answered,
    error: query.error,
    stale: behind || query.isPlaceholderData,
    refetch: query.refetch,
  };
}
