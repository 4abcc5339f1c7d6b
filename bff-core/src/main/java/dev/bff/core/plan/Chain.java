package dev.bff.core.plan;

import java.util.List;

/**
 * The statistics of one growing study, look by look.
 *
 * <p>The statistic is sufficient, so the chance q(x) that a study which has x at a look has not stopped before does not depend on the true effect.
 * One recursion for q therefore serves every effect: the chance of stopping at a look is the mean of q over its stops, under the statistic's
 * ordinary distribution there.
 */
interface Chain {
    /** What one look does under one true effect. */
    record Outcome(double forH1, double forH0, double goingOn) {}

    /** A look whose stops are known. */
    interface Stage {
        /** Returns the stops, in the values that are shown. */
        Stops stops();

        /** Takes the look after those that were taken so far, and returns its outcome for each true effect. */
        List<Outcome> take();
    }

    /** Finds a look's stops. Looks may be prepared on any threads, and are then taken in order on one. */
    Stage prepare(double size);

    /** Returns the chain that has the outcomes of several, and the stops of the first. */
    static Chain sideBySide(List<Chain> chains) {
        return size -> {
            List<Stage> stages =
                    chains.stream().map(chain -> chain.prepare(size)).toList();
            return new Stage() {
                @Override
                public Stops stops() {
                    return stages.get(0).stops();
                }

                @Override
                public List<Outcome> take() {
                    return stages.stream()
                            .flatMap(stage -> stage.take().stream())
                            .toList();
                }
            };
        };
    }
}
