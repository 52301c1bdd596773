// Ordinary application code to ask about: dtsr -x examples/orders.ts:18

interface Customer {
  name: string;
  since: Date;
}

interface Placed {
  customer: Customer;
  prices: number[];
}

export type Order = Placed & ({ state: "open" } | { state: "paid"; paidAt: Date });

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

export function paidOrders(orders: Order[]) {
  const paid = orders.flatMap((order) => {
    if (order.state !== "paid") return [];
    return { customer: order.customer, total: sum(order.prices) };
  });
  return paid.sort((a, b) => b.total - a.total);
}
