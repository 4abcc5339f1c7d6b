package dev.bff.poolings;

import dev.bff.api.Code;
import dev.bff.api.Design;
import dev.bff.api.Distribution;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Likelihood;
import dev.bff.api.Logarithms;
import dev.bff.api.PooledStudy;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** A normal estimate with some cells, as a pooling sees it. */
record NormalStudy(double estimate, double standardError, Map<String, String> cells) implements PooledStudy {
    @Override
    public String label() {
        return "the study of " + estimate;
    }

    @Override
    public TestStatistic test() {
        return (TestStatistic) Proxy.newProxyInstance(
                TestStatistic.class.getClassLoader(),
                new Class<?>[] {TestStatistic.class},
                (proxy, method, arguments) -> Support.SIGNED);
    }

    @Override
    public Design design() {
        throw new UnsupportedOperationException();
    }

    @Override
    public double statistic() {
        return estimate / standardError;
    }

    @Override
    public Likelihood likelihood() {
        return blurred(0)::applyAsDouble;
    }

    @Override
    public DoubleUnaryOperator blurred(double tau) {
        double width = Math.hypot(standardError, tau);
        return mean -> (Math.pow(statistic(), 2) - Math.pow((estimate - mean) / width, 2)) / 2
                - Math.log(width / standardError);
    }

    @Override
    public DoubleUnaryOperator blurred(double tau, Distribution.Continuous stretch) {
        throw new UnsupportedOperationException();
    }

    @Override
    public OptionalDouble degreesOfFreedom() {
        return OptionalDouble.of(Double.POSITIVE_INFINITY);
    }

    @Override
    public PooledStudy asNormal() {
        return this;
    }

    @Override
    public double criticalLevel(double chance) {
        return NormalDistribution.of(0, 1).inverseSurvivalProbability(chance);
    }

    @Override
    public DoubleUnaryOperator logChanceAbove(double level, double tau) {
        return mean -> Logarithms.logNormalBelow((mean - level * standardError) / Math.hypot(standardError, tau));
    }

    @Override
    public String text(String column) {
        if (!cells.containsKey(column)) {
            throw InvalidInputException.of(Code.UNKNOWN_NAME, "column", "There is no column " + column + ".");
        }
        return cells.get(column);
    }

    @Override
    public OptionalDouble number(String column) {
        return text(column).matches("[-.\\d]+")
                ? OptionalDouble.of(Double.parseDouble(text(column)))
                : OptionalDouble.empty();
    }
}
