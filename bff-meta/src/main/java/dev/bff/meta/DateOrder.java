package dev.bff.meta;

import org.apiguardian.api.API;

/** Which of its first two numbers is the day, in a date such as 12/03/2020. */
@API(status = API.Status.STABLE, since = "0.2.0")
public enum DateOrder {
    /** Whichever the column shows. With dots between the numbers, the day is first unless a date shows otherwise. */
    DETECTED,
    /** The day. */
    DAY_FIRST,
    /** The month. */
    MONTH_FIRST
}
