import { Type, type TypeBoxTypeProvider } from "@fastify/type-provider-typebox";
import Fastify from "fastify";
import { findOrder } from "./store";

const params = Type.Object({ id: Type.String() });

export const server = Fastify()
  .withTypeProvider<TypeBoxTypeProvider>()
  .get("/orders/:id", { schema: { params } }, (request) => findOrder(request.params.id));
