package dev.bff.core.check;

import dev.bff.api.Distribution;
import dev.bff.api.Integrator;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Pooling;
import dev.bff.api.Provider;
import dev.bff.api.Values;
import dev.bff.core.PluginException;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import dev.bff.core.internal.numerics.Expectation;
import dev.bff.core.internal.text.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Collects findings, and holds what the checks of all kinds share. */
final class Checklist {
    private static final Integrator INTEGRATOR = new GaussKronrodIntegrator();
    private static final double[] TRIAL_VALUES = {30, 5, 2, 0.5, 1, 100, 0.05, 1000, 0, -1};

    private final List<Finding> findings = new ArrayList<>();

    void check(String requirement, Runnable check) {
        try {
            check.run();
            findings.add(new Finding(requirement, true, ""));
        } catch (AssertionError | PluginException e) {
            findings.add(new Finding(requirement, false, String.valueOf(e.getMessage())));
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            findings.add(new Finding(requirement, false, "it threw " + e));
        }
    }

    List<Finding> findings() {
        return List.copyOf(findings);
    }

    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new AssertionError(otherwise);
        }
    }

    static void requireClose(String what, double value, double expected, double tolerance) {
        require(
                Math.abs(value - expected) <= tolerance,
                what + " is " + Digits.rounded(value, 10) + ", not " + Digits.rounded(expected, 10));
    }

    /** Returns the integral of a weight, given by its log, against a distribution, over |x| ≤ reach. */
    static double integral(Distribution distribution, DoubleUnaryOperator logWeight, double reach) {
        return Math.exp(new Expectation(logWeight, List.of(), INTEGRATOR, 1e-11)
                .over(distribution, -reach, reach)
                .logValue());
    }

    /** Returns up to four sets of values that the provider accepts, the first with every default kept. */
    static List<Values> examples(Provider provider, Consumer<Values> build) {
        if (!provider.examples().isEmpty()) {
            return provider.examples();
        }
        List<Values> candidates = List.of(Values.none());
        for (Parameter parameter : provider.parameters()) {
            candidates = candidates.stream()
                    .flatMap(values -> trials(provider, values, parameter))
                    .limit(729)
                    .toList();
        }
        List<Values> accepted =
                candidates.stream().filter(values -> accepts(build, values)).toList();
        require(!accepted.isEmpty(), "it accepts none of the values tried: give its parameters defaults");
        int last = accepted.size() - 1;
        return IntStream.of(0, last / 3, 2 * last / 3, last)
                .distinct()
                .mapToObj(accepted::get)
                .toList();
    }

    /** Returns some values with each setting of one more parameter that is worth trying. */
    private static Stream<Values> trials(Provider provider, Values values, Parameter parameter) {
        if (parameter.isRequired() && (parameter.isList() || parameter.isText())) {
            return withTrials(values, parameter);
        }
        if (parameter.isColumn()) {
            return Stream.concat(Stream.of(values), withTrials(values, parameter));
        }
        if (parameter.isRequired() || parameter.defaultValue().isPresent()) {
            return DoubleStream.concat(parameter.defaultValue().stream(), Arrays.stream(TRIAL_VALUES))
                    .filter(parameter::allows)
                    .limit(3)
                    .mapToObj(value -> values.with(parameter, value));
        }
        int choices = provider instanceof Pooling ? parameter.choices().size() : 0;
        return Stream.concat(Stream.of(values), IntStream.range(0, choices).mapToObj(i -> values.with(parameter, i)));
    }

    /** Tries a text, or rising lists of one to three numbers. Any name is a column of the studies that poolings are tried on. */
    private static Stream<Values> withTrials(Values values, Parameter parameter) {
        if (parameter.isText()) {
            return Stream.of(values.withText(parameter, "x"));
        }
        return IntStream.rangeClosed(1, 3)
                .mapToObj(size -> values.withNumbers(
                        parameter,
                        DoubleStream.of(0.05, 0.5, 0.9, 1, 2, 5, 30, 0, -1)
                                .filter(parameter::allows)
                                .limit(size)
                                .sorted()
                                .boxed()
                                .toList()));
    }

    static String describe(Provider provider, Values values) {
        String listed = provider.parameters().stream()
                .filter(values::has)
                .map(parameter -> parameter.name() + " = "
                        + (parameter.isList() || parameter.isText()
                                ? values.find(parameter).orElseThrow()
                                : Digits.exact(values.get(parameter))))
                .collect(Collectors.joining(", "));
        return listed.isEmpty() ? "" : "with " + listed + ", ";
    }

    private static boolean accepts(Consumer<Values> build, Values values) {
        try {
            build.accept(values);
            return true;
        } catch (InvalidInputException refused) {
            return false;
        }
    }
}
