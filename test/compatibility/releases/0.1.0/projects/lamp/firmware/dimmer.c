/* [satisfies SW-1,
 *            external "POL-17"] */
int dim(int charge) { return charge < 10 ? 30 : 100; }
