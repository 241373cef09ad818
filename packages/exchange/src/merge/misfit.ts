/** Why a partner's value cannot be written into an item. The message goes on from "the partner's value". */
export class Misfit extends Error {}
