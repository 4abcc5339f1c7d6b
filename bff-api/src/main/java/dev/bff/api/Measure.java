package dev.bff.api;

import org.apiguardian.api.API;

/**
 * What an effect is, such as a risk ratio or a mean difference. The user names one by its id or its name, and only the tests that
 * {@linkplain TestStatistic#measures list it} are then considered.
 *
 * @param id its usual abbreviation, in lower case
 * @param name a noun, such as "risk ratio"
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public record Measure(String id, String name) {
    private static final Parameter NAMED = Parameter.text("measure", "what the effect is");

    /** Tells whether the user named this measure for the result that has these values. */
    public boolean isNamedIn(Values values) {
        return values.has(NAMED) && values.text(NAMED).equals(id);
    }

    /** Returns the values of a result for which it was named. */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public Values namedIn(Values values) {
        return values.withText(NAMED, id);
    }
}
