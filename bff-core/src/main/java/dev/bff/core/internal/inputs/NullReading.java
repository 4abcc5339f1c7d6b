package dev.bff.core.internal.inputs;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.core.NullHypothesis;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.text.Names;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the settings that say what H0 is. */
public final class NullReading {
    public static final Set<String> KEYS =
            Reserved.NULLS.stream().map(Names::key).collect(Collectors.toUnmodifiableSet());

    private NullReading() {}

    public static NullHypothesis read(Inputs inputs, TestStatistic test) {
        boolean any = false;
        for (Entry entry = inputs.newest(); entry != null; entry = entry.older()) {
            any |= entry.key().startsWith("null");
        }
        if (!any) {
            return NullHypothesis.ZERO;
        }
        List<String> given = Reserved.NULLS.stream()
                .filter(name -> inputs.find(Names.key(name)) != null)
                .toList();
        boolean interval = given.contains(Setting.NULL_LOWER) || given.contains(Setting.NULL_UPPER);
        boolean distributed = given.contains(Setting.NULL_PRIOR) || given.contains(Setting.NULL_OMEGA);
        boolean value = given.contains(Setting.NULL_VALUE);
        if ((interval && distributed) || (value && (interval || distributed))) {
            throw conflict(
                    given.get(0),
                    "H0 is a value, an interval or a prior, and " + String.join(" and ", given)
                            + " give two kinds: keep one.");
        }
        if (interval) {
            return interval(inputs, test);
        }
        if (distributed) {
            if (given.size() < 2) {
                throw InvalidInputException.of(
                        "missing-input",
                        given.get(0),
                        "A prior as H0 needs both {{null_prior}} and {{null_omega}}: give the other.");
            }
            return new NullHypothesis.Distributed(
                    Objects.requireNonNull(inputs.text(Names.key(Setting.NULL_PRIOR))),
                    number(inputs, Setting.NULL_OMEGA, 0));
        }
        double effect = number(inputs, Setting.NULL_VALUE, 0);
        if (effect != 0 && test.support() != Support.SIGNED) {
            throw conflict(
                    Setting.NULL_VALUE,
                    "null_value = " + Digits.exact(effect) + " does not fit the test " + test.id()
                            + ", whose effect has no sign: use {{null_upper}} for a small effect, or a signed test.");
        }
        return new NullHypothesis.Value(effect + 0.0);
    }

    private static NullHypothesis interval(Inputs inputs, TestStatistic test) {
        boolean signed = test.support() == Support.SIGNED;
        double lower = number(inputs, Setting.NULL_LOWER, Double.NEGATIVE_INFINITY);
        double upper = number(inputs, Setting.NULL_UPPER, Double.POSITIVE_INFINITY);
        if (!signed && Double.isFinite(lower)) {
            throw conflict(
                    Setting.NULL_LOWER,
                    "The effect of the test " + test.id()
                            + " has no sign, so its H0 starts at 0: give {{null_upper}} alone.");
        }
        if (!((signed ? lower : 0) < upper)) {
            throw conflict(
                    Setting.NULL_UPPER,
                    "The null interval from " + Digits.exact(signed ? lower : 0) + " to " + Digits.exact(upper)
                            + " is empty or reversed: give a larger {{null_upper}}, or use {{null_value}} for a single effect.");
        }
        return new NullHypothesis.Interval(lower, upper);
    }

    private static double number(Inputs inputs, String name, double otherwise) {
        Entry entry = inputs.find(Names.key(name));
        if (entry == null
                || (Double.isInfinite(otherwise)
                        && entry.text().matches(otherwise < 0 ? "(?i)-inf(inity)?" : "(?i)\\+?inf(inity)?"))) {
            return otherwise;
        }
        return entry.read(Parameter.number(name, name).atLeast(-1e30).atMost(1e30));
    }

    private static InvalidInputException conflict(String input, String text) {
        return InvalidInputException.of("conflicting-inputs", input, text);
    }
}
