#include "weft.h"

/* [satisfies SW-5] */
bool may_charge(double cell_degC) {
    return cell_degC >= CHARGE_WINDOW.low_degC && cell_degC <= CHARGE_WINDOW.high_degC;
}
