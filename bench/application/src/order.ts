import * as v from "valibot";

export const OrderSchema = v.object({
  id: v.pipe(v.string(), v.uuid()),
  status: v.picklist(["open", "paid", "sent"]),
  lines: v.array(v.object({ sku: v.string(), count: v.number() })),
  note: v.optional(v.string()),
});

export type Order = v.InferOutput<typeof OrderSchema>;
