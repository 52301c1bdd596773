import { addDays, formatISO } from "date-fns";
import { filter, from, map } from "rxjs";
import { assign, setup } from "xstate";
import type { Order } from "./order";

export const checkout = setup({
  types: { context: {} as { attempts: number }, events: {} as { type: "pay" | "fail" } },
}).createMachine({
  context: { attempts: 0 },
  initial: "open",
  states: {
    open: {
      on: {
        pay: "paid",
        fail: { actions: assign({ attempts: ({ context }) => context.attempts + 1 }) },
      },
    },
    paid: { type: "final" },
  },
});

export function deliveryDates(orders: Order[]) {
  return from(orders).pipe(
    filter((order) => order.status === "paid"),
    map((order) => [order.id, formatISO(addDays(new Date(), 2))] as const),
  );
}
