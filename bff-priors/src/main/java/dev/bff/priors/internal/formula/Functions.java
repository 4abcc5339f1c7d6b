package dev.bff.priors.internal.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.LogGamma;

/** All that a formula can call. The names, and the order and defaults of the arguments, are R's. */
final class Functions {
    /** The functions of one argument that are computed directly. */
    static final Map<String, UnaryOperator<Wide>> PRIMITIVE = Map.ofEntries(
            Map.entry("abs", Wide::abs),
            Map.entry("exp", Wide::exp),
            Map.entry("log", Wide::ln),
            Map.entry("sign", a -> Wide.of(a.sign())),
            Map.entry("log1p", a -> a.value() > 1e100 ? a.ln() : nearlyItself(a, Math::log1p)),
            Map.entry("expm1", a -> a.value() > 100 ? a.exp() : nearlyItself(a, Math::expm1)),
            Map.entry("sin", a -> nearlyItself(a, Math::sin)),
            Map.entry("cos", a -> Wide.of(Math.cos(a.value()))),
            Map.entry("tan", a -> nearlyItself(a, Math::tan)),
            Map.entry("atan", a -> nearlyItself(a, Math::atan)),
            Map.entry("tanh", a -> nearlyItself(a, Math::tanh)),
            Map.entry("lgamma", a -> Wide.of(LogGamma.value(a.value()))),
            Map.entry("erf", a -> Wide.of(Erf.value(a.value()))),
            Map.entry(
                    "erfc",
                    a -> a.value() > 20
                            ? Wide.ofLog(1, Math.log(Erfcx.value(a.value())) - a.value() * a.value())
                            : Wide.of(Erfc.value(a.value()))));

    /** The others, as formulae in their arguments a, b and c. The differences in them show where a density has its peaks and its ends. */
    static final Map<String, Definition> DEFINED = Map.ofEntries(
            define("sqrt", 1, "a^0.5"),
            define("sinh", 1, "(expm1(a) - expm1(-a)) / 2"),
            define("cosh", 1, "(exp(a) + exp(-a)) / 2"),
            define("gamma", 1, "exp(lgamma(a))"),
            define("beta", 2, "exp(lgamma(a) + lgamma(b) - lgamma(a + b))"),
            define("min", 2, "(a < b) * a + (a >= b) * b"),
            define("max", 2, "(a > b) * a + (a <= b) * b"),
            define("ifelse", 3, "abs(sign(a)) * b + (1 - abs(sign(a))) * c"),
            define("pnorm", 1, "erfc((b - a) / (c * sqrt(2))) / 2", 0, 1),
            define("dnorm", 1, "exp(-((a - b) / c)^2 / 2) / (c * sqrt(2 * pi))", 0, 1),
            define("dcauchy", 1, "1 / (pi * c * (1 + ((a - b) / c)^2))", 0, 1),
            define("dlogis", 1, "1 / (4 * c * cosh((a - b) / (2 * c))^2)", 0, 1),
            define("dt", 2, "exp(-(b + 1) / 2 * log1p(a^2 / b)) / (sqrt(b) * beta(b / 2, 0.5))"),
            define("dlnorm", 1, "(a > 0) * dnorm(log(a), b, c) / a", 0, 1),
            define("dexp", 1, "(a > 0) * b * exp(-b * a)", 1),
            define("dgamma", 2, "(a > 0) * c^b * a^(b - 1) * exp(-c * a) / gamma(b)", 1),
            define("dbeta", 3, "(a > 0) * (a < 1) * a^(b - 1) * (1 - a)^(c - 1) / beta(b, c)"),
            define("dunif", 1, "(a > b) * (a < c) / (c - b)", 0, 1));

    /**
     * A function that is itself a formula.
     *
     * @param defaults the values of the arguments that follow the required ones
     */
    record Definition(int required, String body, List<Double> defaults) {}

    private Functions() {}

    private static Map.Entry<String, Definition> define(String name, int required, String body, double... defaults) {
        return Map.entry(
                name,
                new Definition(required, body, Arrays.stream(defaults).boxed().toList()));
    }

    /** Applies a function whose value near 0 is its argument, which may be too small for a double. */
    private static Wide nearlyItself(Wide argument, DoubleUnaryOperator function) {
        return Math.abs(argument.value()) < 1e-100 ? argument : Wide.of(function.applyAsDouble(argument.value()));
    }

    static String names() {
        return Stream.concat(PRIMITIVE.keySet().stream(), DEFINED.keySet().stream())
                .sorted()
                .collect(Collectors.joining(", "));
    }
}
