package dev.bff.stats;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;

/** The parameters that the tests of counts share. */
final class Counts {
    /** The most events, or non-events if those are fewer, in one study. */
    static final double MOST_EVENTS = 2e6;

    static final Parameter EVENTS1 = events("statistic", "the events in the first group")
            .withAliases("events1", "ai", "x1i", "x1", "tpos", "e1", "r1")
            .withFallbackAliases(Arms.first("event", "events", "ev", "d", "deaths", "cases", "x", "r"));
    static final Parameter EVENTS2 = events("events2", "the events in the second group")
            .withAliases("ci", "x2i", "x2", "cpos", "e2", "r2")
            .withFallbackAliases(Arms.second("event", "events", "ev", "d", "deaths", "cases", "x", "r"));
    static final Parameter TOTAL = events("total_events", "the events in both groups, on which the test conditions");

    private Counts() {}

    static Parameter events(String name, String meaning) {
        return Parameter.count(name, meaning).atMost(Inputs.LARGEST_SIZE);
    }

    static void requireWithinLimit(double events) {
        if (events > MOST_EVENTS) {
            throw InvalidInputException.of(
                    Code.OVER_LIMIT,
                    "statistic",
                    "There are " + Inputs.plain(events) + " events, and the limit is two million in all:"
                            + " at that size, give the log ratio and its standard error.");
        }
    }
}
