export const SERIALIZERS = ['jackson', 'spring', 'gson'] as const;

/** What writes the data: a plain `ObjectMapper`, one with Spring Boot's settings, or a plain `Gson`. */
export type Serializer = (typeof SERIALIZERS)[number];

/** The cure for every doubt that comes of not knowing the serializer. */
export const NAME_THE_SERIALIZER = 'name the serializer (jackson, spring or gson) to follow it exactly';
