package dev.bff.core.plan;

import java.util.List;

/** What log BF10 may turn out to be in a planned study. */
interface Outcomes {
    /** Returns the probability that log BF10 is at least the level, for side 1, or at most the level, for side −1. */
    double beyond(double level, int side);

    /** Returns values of log BF10 that span its distribution. For a discrete statistic, they are all that matter. */
    List<Double> levels();

    /** Returns the probability of the statistic's values next to the level, by which that chance can jump; 0 if it cannot. */
    double grain(double level);

    boolean isDiscrete();
}
