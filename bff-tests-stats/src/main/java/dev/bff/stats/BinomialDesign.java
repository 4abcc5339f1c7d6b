package dev.bff.stats;

import dev.bff.api.Code;
import dev.bff.api.CountDesign;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.api.Logarithms;
import dev.bff.api.Measure;
import java.util.List;

/**
 * So many trials, each a success with odds p0 / (1 − p0) · e^θ. λ is θ in standard errors under the null.
 *
 * @param failureShare 1 − p0, with all its digits
 */
record BinomialDesign(long trials, double successShare, double failureShare, Measure measure) implements CountDesign {
    private double multiplier() {
        return Math.sqrt(Math.max(1, trials * successShare * failureShare));
    }

    @Override
    public long largestCount() {
        return trials;
    }

    @Override
    public double logNullProbability(long count) {
        return LogProbabilities.logBinomial((double) count, (double) trials, successShare, failureShare);
    }

    @Override
    public List<EffectScale> effectScales() {
        return List.of(
                measure.equals(Measures.PROPORTION)
                        ? Measures.proportion(successShare, multiplier())
                        : Measures.scale(measure, multiplier()));
    }

    @Override
    public Likelihood likelihood(double successes) {
        if (successes > trials) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS,
                    "statistic",
                    Inputs.plain(successes) + " events are more than the " + trials
                            + " trials: correct one of them, or check which column is which.");
        }
        double perLambda = 1 / multiplier();
        return new Likelihood() {
            /** LR = e^(xθ) / (1 − p0 + p0 e^θ)^n, written about whichever end keeps its terms from cancelling. */
            @Override
            public double logLikelihoodRatio(double noncentrality) {
                double theta = noncentrality * perLambda;
                boolean bySuccesses = Math.abs(theta) < 30 ? 2 * successes <= trials : theta < 0;
                return bySuccesses
                        ? tilted(theta, successes, successShare, failureShare)
                        : tilted(-theta, trials - successes, failureShare, successShare);
            }

            private double tilted(double theta, double count, double share, double rest) {
                double change = share * LogProbabilities.expm1(theta);
                return (count == 0 ? 0 : count * theta)
                        - trials
                                * (change > -0.5 ? Logarithms.log1p(change) : Math.log(rest + share * Math.exp(theta)));
            }

            @Override
            public Shape shape() {
                return successes > 0 && successes < trials ? Shape.ONE_PEAK : Shape.ANY;
            }
        };
    }
}
