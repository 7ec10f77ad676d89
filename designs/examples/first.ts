/** What a new installation shows, so that there is something to see at once. The paper had as many respondents. */
export const FIRST_EXAMPLE = { slug: "delft-cycling", respondents: 134 };
