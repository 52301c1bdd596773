export type Currency = "EUR" | "USD";

export type Price = `${Currency} ${number}`;
