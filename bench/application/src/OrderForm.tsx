import type { ComponentProps } from "react";
import { useForm } from "react-hook-form";
import type { Order } from "./order";

export interface OrderFormProps extends ComponentProps<"form"> {
  order: Order;
  onSave(order: Order): void;
}

export function OrderForm({ order, onSave, ...rest }: OrderFormProps) {
  const { register, handleSubmit } = useForm<Order>({ defaultValues: order });
  return (
    <form {...rest} onSubmit={handleSubmit(onSave)}>
      <input {...register("lines.0.sku")} />
    </form>
  );
}
