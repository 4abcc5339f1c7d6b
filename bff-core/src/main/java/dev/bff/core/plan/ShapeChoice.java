package dev.bff.core.plan;

import dev.bff.api.Code;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import dev.bff.core.internal.numerics.Roots;
import dev.bff.core.internal.text.Digits;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apiguardian.api.API;

/**
 * The shape at which a prior gives a range of effects a wanted share of its mass.
 *
 * @param parameter the prior's shape parameter
 * @param exact the smallest value that gives exactly the mass
 * @param roundedUp the whole value next to it that gives at least the mass, or the exact one if neither does
 * @param massRoundedUp the mass in the range at that whole value
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public record ShapeChoice(Model model, Parameter parameter, double exact, double roundedUp, double massRoundedUp) {
    private static final Parameter MASS =
            Parameter.number("mass", "the share wanted").above(0).below(1);

    /**
     * Finds the shape.
     *
     * @param model names the prior, and gives its other parameters
     * @param mode the ω at which the prior is placed
     * @param from the smallest size of effect in the range
     * @param to the largest
     * @throws InvalidInputException if the prior has no shape, or no value of it achieves the mass
     */
    public static ShapeChoice find(Model model, double mode, double from, double to, double mass) {
        MASS.check(mass);
        if (!(from >= 0 && from < to)) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    "range",
                    "The range " + Digits.exact(from) + " to " + Digits.exact(to)
                            + " is not allowed: it needs 0 ≤ from < to.");
        }
        String id = model.prior().id();
        Parameter shape = model.prior()
                .shape()
                .orElseThrow(() -> InvalidInputException.of(
                        Code.CONFLICTING_INPUTS,
                        Setting.PRIOR,
                        "The prior " + id + " has no shape parameter: choose one that has."));
        DoubleUnaryOperator massAt = value -> {
            Distribution prior =
                    model.analysis().with(shape.name(), value).model().priorAt(mode);
            EffectScale scale = model.effectScale();
            return Sampling.massWithin(prior, scale.noncentrality(to))
                    - Sampling.massWithin(prior, scale.noncentrality(from));
        };
        var masses = scan(shape, massAt);
        Map.Entry<Double, Double> previous = null;
        for (Map.Entry<Double, Double> entry : masses.entrySet()) {
            if (previous != null && (previous.getValue() < mass) != (entry.getValue() < mass)) {
                double exact = Roots.between(
                        value -> massAt.applyAsDouble(value) - mass, previous.getKey(), entry.getKey(), 1e-10);
                // The mass may fall as the shape grows, and then it is the whole value below that achieves it.
                double whole = DoubleStream.of(Math.ceil(exact - 1e-9), Math.floor(exact))
                        .filter(shape::allows)
                        .filter(value -> value >= masses.firstKey() && massAt.applyAsDouble(value) >= mass - 1e-9)
                        .findFirst()
                        .orElse(exact);
                return new ShapeChoice(model, shape, exact, whole, massAt.applyAsDouble(whole));
            }
            previous = entry;
        }
        throw InvalidInputException.of(
                Code.NOT_ALLOWED,
                MASS.name(),
                "No value of " + shape.name() + " gives this range a mass of " + Digits.exact(mass) + ": the prior "
                        + id
                        + " gives it from "
                        + Digits.rounded(Math.round(1e4 * Collections.min(masses.values())) / 1e4, 4) + " to "
                        + Digits.rounded(Collections.max(masses.values()), 4)
                        + ". Change the mode, the range or the mass.");
    }

    private static NavigableMap<Double, Double> scan(Parameter shape, DoubleUnaryOperator massAt) {
        var masses = new TreeMap<Double, Double>();
        InvalidInputException refusal =
                InvalidInputException.of(Code.NOT_ALLOWED, shape.name() + " allows no value from 0.001 to 1e6.");
        for (int step = -24; step <= 48; step++) {
            double value = Math.pow(10, step / 8.0);
            try {
                masses.put(value, massAt.applyAsDouble(shape.check(value)));
            } catch (InvalidInputException e) {
                // A prior may refuse some shapes. Its reason only matters if it refuses all.
                refusal = shape.allows(value) ? e : refusal;
            }
        }
        if (masses.isEmpty()) {
            throw refusal;
        }
        return masses;
    }
}
