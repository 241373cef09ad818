#include "weft.h"

/* [satisfies SW-1] */
double speed_m_per_s(double period_s) {
    return period_s > 0 ? CIRCUMFERENCE_mm / 1000.0 / period_s : 0;
}

/* [satisfies SW-2] */
bool is_bounce(double period_s) {
    return period_s <= 0 || speed_m_per_s(period_s) * 3.6 > MAX_SPEED_km_per_h;
}
