// The programs come from the repository when the page is built.

import array from "../../programs/search/array.ja?raw";
import binary from "../../programs/search/binary.ja?raw";
import list from "../../programs/search/list.ja?raw";
import binomial from "../../programs/workloads/binomial.ja?raw";
import cipher from "../../programs/workloads/cipher.ja?raw";
import codec from "../../programs/workloads/codec.ja?raw";
import ledger from "../../programs/workloads/ledger.ja?raw";
import permute from "../../programs/workloads/permute.ja?raw";
import sort from "../../programs/workloads/sort.ja?raw";
import type { Shared } from "./link";

function example(text: string, proc: string, values: Record<string, string>): Shared {
  return { text, proc, values, int: "", inverse: false, input: "", answers: {} };
}

const primes = "[2,3,5,7,11,13,17,19,23,29,31,37,41,43,47,53]";

export const opening = example(binary, "bsrch", { in: primes, k: "29" });

export const examples = new Map([
  ["Binary search", opening],
  ["Binary search, a bit a round", example(binary, "bsrch1", { in: primes, k: "29", len: "4" })],
  ["Linear search, out and back", example(array, "array_flag", { r: "[8,3,9,4,7,1,6,7]", n: "7", k: "7" })],
  ["List search, with garbage", example(list, "list_locate_garbage", { head: "[8,3,9,4,4]", next: "[2,3,1,4,0]", k: "4" })],
  ["Insertion sort", example(sort, "insertion_sort", { a: "[5,2,8,1,9,3]", places: "[0,0,0,0,0,0]" })],
  ["Run-length codec", example(codec, "encode_runs", { text: "[7,7,7,2,9,9]" })],
  ["Bank accounts", example(ledger, "transfer", { accounts: '[{"balance":90},{"balance":5}]', payee: "1", amount: "30" })],
  ["Matrix transposition", example(permute, "transpose", { m: "[[1,2,3],[4,5,6],[7,8,9]]" })],
  ["Recursion", example(binomial, "binomial", { n: "4", k: "2" })],
  ["Cipher", example(cipher, "encipher", { data: "[1,2]", key: "[11,22,33,44]" })],
]);
