import { InvalidArgumentError, Option } from "commander";

/** A parser for an option that takes a whole number. */
export function wholeNumber(least: number, most: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (text.trim() !== "" && Number.isInteger(value) && value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

export function jsonOption(): Option {
  return new Option("--json", "print one JSON document in place of a table");
}

export function seedOption(): Option {
  return new Option("--seed <number>", "the same seed gives the same result").argParser(wholeNumber(0));
}

export function dataOption(): Option {
  return new Option("--data <folder>", "where the embedded database lives");
}

export interface JsonOptions {
  json?: boolean;
}
