/* Prints its results as JUnit XML. The example's README says how to build it. */
#include <stdio.h>
#include "weft.h"

double speed_m_per_s(double period_s);
bool is_bounce(double period_s);
bool may_charge(double cell_degC);

static int failures;

static void check(const char *suite, const char *name, bool holds) {
    printf("  <testcase classname=\"%s\" name=\"%s\"%s\n", suite, name, holds ? "/>" : "><failure/></testcase>");
    failures += !holds;
}

int main(void) {
    const WheelTick tick = { .period_s = 0.3 };
    const ControllerInputs turning = { .tick = &tick };
    ControllerMachine machine;

    puts("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"firmware\">");
    check("speed", "steady wheel", speed_m_per_s(0.421) > 4.99 && speed_m_per_s(0.421) < 5.01);
    check("speed", "stopped wheel", speed_m_per_s(0) == 0);
    check("speed", "contact bounce", is_bounce(0.005) && !is_bounce(0.1));
    check("charging", "allowed at room temperature", may_charge(20));
    check("charging", "refused when cold", !may_charge(-1));
    check("charging", "refused when hot", !may_charge(46));

    controller_init(&machine);
    controller_step(&machine, &turning, 0);
    controller_step(&machine, NULL, PAUSE_DELAY_s * 1e6);
    check("modes", "pauses when the wheel stops [verifies SW-3]", machine.mode == CONTROLLER_MODE_PAUSED);
    controller_step(&machine, NULL, SLEEP_DELAY_min * 60e6);
    check("modes", "sleeps after a long pause [verifies SW-4]", machine.mode == CONTROLLER_MODE_ASLEEP);
    puts("</testsuite>");
    return failures > 0;
}
