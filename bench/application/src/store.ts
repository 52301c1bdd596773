import { type Generated, Kysely, type KyselyConfig } from "kysely";

interface Tables {
  orders: { id: Generated<string>; status: "open" | "paid" | "sent"; customer_id: number };
  customers: { id: Generated<number>; name: string };
}

declare const config: KyselyConfig;
const database = new Kysely<Tables>(config);

export function findOrder(id: string) {
  return database
    .selectFrom("orders")
    .innerJoin("customers", "customers.id", "orders.customer_id")
    .select(["orders.status", "customers.name as customer"])
    .where("orders.id", "=", id)
    .executeTakeFirstOrThrow();
}

export type FoundOrder = Awaited<ReturnType<typeof findOrder>>;
