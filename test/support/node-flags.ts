/** Flags of Node with which a compiler's garbage takes less work, while all cores are busy. */
export const CHEAP_COLLECTION = ["--max-semi-space-size=64", "--single-threaded-gc"];
