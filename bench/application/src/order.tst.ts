import { expect } from "dtsr/test";
import type { Order } from "./order";

expect<Order["status"]>().type.toBe<"open" | "paid" | "sent">();
expect<Order>().type.toHaveProperty("lines");
