package dev.bff.api;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * One study as a {@link Pooling} sees it. Effects are in the unit of ω, or of ω² for a test without a sign. The framework implements this
 * interface, and may add to it. Instances are safe to share among threads, and remember what is costly.
 *
 * <p>A <em>level</em> is a value of the study's z or t. Any other statistic counts as its estimate over its standard error, and as normal.
 */
@API(status = API.Status.MAINTAINED, since = "0.2.0")
public interface PooledStudy {
    /** Returns its name. */
    String label();

    /** Returns its test. */
    TestStatistic test();

    /** Returns its design. */
    Design design();

    /** Returns its statistic, which is NaN for rows that were merged. */
    double statistic();

    /** Returns its likelihood ratio, as a function of its own true effect. */
    Likelihood likelihood();

    /** Returns μ ↦ log E[LR(μ + τε)] for a standard normal ε: the log ratio if its true effect is normal about μ. It needs a signed test. */
    DoubleUnaryOperator blurred(double tau);

    /**
     * Returns the same for a normal whose standard deviation is τ times a positive variable of this smooth density. Student's t and the
     * Laplace distribution are such mixtures. Pass one object each time, since what is computed for it is kept.
     */
    DoubleUnaryOperator blurred(double tau, Distribution.Continuous stretch);

    /** Returns the effect that it observed. If a cell is 0, that is the one-step estimate from no effect, as in Peto's method. */
    double estimate();

    /** Returns the estimate's standard error. It is 1/λ(1) for z and t, and infinite for a study that says nothing. */
    double standardError();

    /** Returns the degrees of freedom of its t, infinity if its likelihood is normal, and nothing for any other likelihood. */
    OptionalDouble degreesOfFreedom();

    /** Returns the study with a normal likelihood of the same estimate and standard error. */
    PooledStudy asNormal();

    /** Returns the level that its statistic exceeds with this chance under no effect. */
    double criticalLevel(double chance);

    /**
     * Returns μ ↦ log P(statistic &gt; level), if its true effect is normal about μ with a standard deviation τ. The chance below a level is,
     * by symmetry, that above −level at −μ.
     */
    DoubleUnaryOperator logChanceAbove(double level, double tau);

    /**
     * Returns its cell in a column.
     *
     * @throws InvalidInputException if there is no such column, or the cell is empty
     */
    String text(String column);

    /** Returns that cell as a number, or nothing if it holds words. It throws as {@link #text} does. */
    OptionalDouble number(String column);
}
