package dev.bff.core.plan;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.core.NullHypothesis;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The chain of a z or a t, whose {@link Step}s are exact. Any other signed statistic is approximated by a z with the information of its score test, at the total that a conditional test expects.
 */
final class ContinuousChain implements Chain {
    /** The most cells of one look, which looks that are very close together would exceed. */
    private static final int MOST_CELLS = 20_000;

    private final Sizing sizing;
    private final SequentialDesign design;
    private final List<TrueEffect> effects;

    /** A look that was taken. */
    private record Taken(Standardized look, Survival survival, List<Stops.Range> goingOn) {}

    private @Nullable Taken last;

    ContinuousChain(Sizing sizing, SequentialDesign design, List<TrueEffect> effects) {
        this.sizing = sizing;
        this.design = design;
        this.effects = effects;
    }

    @Override
    public Stage prepare(double size) {
        Standardized look = Standardized.of(sizing.at(size), effects.get(0).mean());
        Stops.Range range = look.range(effects);
        // The stops of the usual nulls lie within a few units of 0 or of a margin, and the Bayes factor is smooth
        // between far nodes.
        DoubleStream near = DoubleStream.of(-4.5, -3, -2, -1, 0, 1, 2, 3, 4.5);
        int parts = look.model().nullHypothesis().equals(NullHypothesis.ZERO) ? 1 : 12;
        DoubleStream across = IntStream.rangeClosed(0, parts)
                .mapToDouble(i -> range.from() + (range.to() - range.from()) * i / parts);
        Stops stops = design.stops(
                place -> look.logBf10(design.omega(), place),
                DoubleStream.concat(near, across).sorted().distinct().toArray(),
                false);
        return new Stage() {
            @Override
            public Stops stops() {
                return stops.mapped(look::statistic);
            }

            @Override
            public List<Outcome> take() {
                Survival survival = last == null ? Survival.CERTAIN : survival(last, look, range);
                last = new Taken(look, survival, stops.continuing());
                return effects.stream()
                        .map(effect -> {
                            DoubleUnaryOperator logDensity = look.logDensity(effect);
                            ToDoubleFunction<List<Stops.Range>> mass = ranges -> ranges.stream()
                                    .mapToDouble(part -> GaussPanels.sum(
                                            place -> {
                                                double q = survival.at(place);
                                                return q == 0 ? 0 : q * Math.exp(logDensity.applyAsDouble(place));
                                            },
                                            Math.max(part.from(), range.from()),
                                            Math.min(part.to(), range.to()),
                                            Math.min(1, 2 * survival.cell())))
                                    .sum();
                            return new Outcome(
                                    mass.applyAsDouble(stops.forH1()),
                                    mass.applyAsDouble(stops.forH0()),
                                    mass.applyAsDouble(stops.continuing()));
                        })
                        .toList();
            }
        };
    }

    private Survival survival(Taken before, Standardized look, Stops.Range range) {
        if (!(look.standardError() < before.look.standardError()
                && (look.isNormal() || look.df() >= before.look.df() + 1))) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    "looks",
                    "One of the looks adds no information to the one before: set {{looks}} farther apart.");
        }
        var step = new Step(before.look, look, before.survival, before.goingOn);
        // A t with few df, to which a look adds only a few more, leaves q with corners, and those need narrower cells.
        double cell = step.width()
                * (look.df() - before.look.df() <= (look.df() < 60 ? 4 : look.df() < 300 ? 1 : 0) ? 0.3 : 1.2);
        if ((range.to() - range.from()) / cell > MOST_CELLS) {
            throw InvalidInputException.of(
                    Code.OVER_LIMIT,
                    "looks",
                    "Two of the looks are too close together for their size to be told apart exactly: set {{looks}} farther apart.");
        }
        return Survival.of(step::survivalAt, range, cell, look.model().workers().quiet());
    }
}
