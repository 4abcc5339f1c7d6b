package dev.bff.core.internal.curves;

import dev.bff.api.Integral;

/** One thread's handle on a Bayes factor function. It keeps the work that later values can reuse. */
public interface Evaluator {
    /** How closely an integral is held to the tolerance. */
    enum Demand {
        /** The value is shown to the user, so a miss is an error. */
        STRICT,
        /**
         * The value only steers a search. Where log BF10 is the small difference of huge terms the curve is as steep as
         * they are large, so their rounding does not move the ω that is found.
         */
        SEARCH,
        /** The caller judges the error itself. */
        NONE
    }

    /** Returns log BF10 at each ω, with its error. */
    Integral[] at(double[] omegas, Demand demand);

    /** Returns the values of ω among which the maximum and the crossings are to be looked for. */
    SearchRange searchRange();
}
