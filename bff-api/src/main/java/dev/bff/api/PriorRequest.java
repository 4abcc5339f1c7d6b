package dev.bff.api;

import org.apiguardian.api.API;

/** What a prior is told, other than ω: its parameters' values and the size of the hypothesis. */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class PriorRequest {
    private final Values values;
    private final double dimension;

    private PriorRequest(Values values, double dimension) {
        this.values = values;
        this.dimension = dimension;
    }

    /** Returns a request with these values, for a design of this {@linkplain Design#dimension() dimension}. */
    public static PriorRequest of(Values values, double dimension) {
        return new PriorRequest(values, dimension);
    }

    /** Returns the values of the prior's parameters. Each has been checked against its domain. */
    public Values values() {
        return values;
    }

    /** Returns the number of effects that the design tests at once. */
    public double dimension() {
        return dimension;
    }
}
