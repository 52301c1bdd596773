// dtsr explain examples/Words.d.ts 'a b'

export type Main<Args extends string[]> = Words<Args[0]>;

type Words<Text> = Text extends `${infer Head} ${infer Rest}` ? [Head, ...Words<Rest>] : [Text];

export type Wrap<T> = T extends string ? [T] : never;

export type Count<N, Done extends 0[] = []> = Done["length"] extends N ? N : Count<N, [...Done, 0]>;
