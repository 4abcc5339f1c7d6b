package dev.bff.core;

import dev.bff.api.Integral;
import java.util.List;

/** One thread's handle on a Bayes factor function. It keeps the work that later values can reuse. */
interface Evaluator {
    /** How closely an integral is held to the tolerance. */
    enum Demand {
        /** The value is shown to the user, so a miss is an error. */
        STRICT,
        /**
         * The value only steers a search. Where log BF10 is the small difference of huge terms the curve is as steep
         * as they are large, so their rounding does not move the ω that is found.
         */
        SEARCH,
        /** The caller judges the error itself. */
        NONE
    }

    /**
     * Where a search must look, in |ω|.
     *
     * @param low below this the curve cannot rise measurably
     * @param high near this the likelihood dies out; for many studies, the last one's
     * @param typical the same for the median study
     * @param limit the largest ω allowed
     * @param signs the signs of the ω that the curve covers
     * @param onePeak whether the curve is known to have a single peak
     * @param canRise whether it can exceed its value at 0
     * @param noise a rise that integration error alone could cause
     */
    record Terrain(
            double low,
            double high,
            double typical,
            double limit,
            List<Integer> signs,
            boolean onePeak,
            boolean canRise,
            double noise) {}

    Integral[] at(double[] omegas, Demand demand);

    Terrain terrain();
}
