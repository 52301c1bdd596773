// dtsr --expand --pretty -e 'Reply<"/users/:id">' examples/routes.ts

interface Entity {
  id: number;
  createdAt: Date;
}

interface User extends Entity {
  name: string;
  password: string;
  team: Pick<Team, "id" | "title">;
}

interface Team extends Entity {
  title: string;
}

export interface Routes {
  "/teams": Team[];
  "/users/:id": Omit<User, "password">;
}

export type Reply<Path extends keyof Routes> = { status: 200 } & { body: Routes[Path] };
