package dev.bff.priors;

import dev.bff.api.BuiltIn;
import dev.bff.api.Code;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Placement;
import dev.bff.api.Prior;
import dev.bff.api.PriorRequest;
import dev.bff.api.ScalePrior;
import dev.bff.api.Support;
import dev.bff.api.Values;
import dev.bff.priors.internal.formula.Formula;
import dev.bff.priors.internal.formula.Survey;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * A prior whose density, up to a factor, is a formula that the user types.
 *
 * <p>The formula is in the effect {@code x}, in {@code omega}, or in {@code u} = x / ω. One that is even and in u alone is a scale family. One
 * without ω gives a single Bayes factor. For a test with no sign, it is the density of the effect's size.
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public final class FormulaPrior extends DeclaredPrior {
    private static final Parameter DENSITY = Parameter.text(
                    "density",
                    "the density, up to a factor, as a formula in u (the effect over ω), or in x (the effect) and omega")
            .optional()
            .asFallback();
    private static final Parameter LOG_DENSITY = Parameter.text(
                    "log_density", "the log of the density, as such a formula")
            .optional()
            .asFallback();

    /** Makes the prior. */
    public FormulaPrior() {
        super(
                "formula",
                "Your own prior, as a formula such as u^2 * exp(-u^2)",
                Support.SIGNED,
                Placement.SCALE,
                DENSITY,
                LOG_DENSITY);
    }

    @Override
    public boolean fits(Support tests) {
        return true;
    }

    @Override
    public boolean isNormalized() {
        return false;
    }

    @Override
    public Prior configured(Values values, Support tests) {
        if (values.has(DENSITY) == values.has(LOG_DENSITY)) {
            throw InvalidInputException.of(
                    values.has(DENSITY) ? Code.CONFLICTING_INPUTS : Code.MISSING_INPUT,
                    DENSITY.name(),
                    "The prior formula needs either {{density}} or {{log_density}}: give one, as in {{density}} \"u^2 * exp(-u^2)\".");
        }
        Parameter given = values.has(DENSITY) ? DENSITY : LOG_DENSITY;
        var formula = new Formula(given.name(), values.text(given), values.has(LOG_DENSITY));
        return formula.isScaleFamily() && new Survey(formula, 1, tests == Support.SIGNED).isEvenAndBroad()
                ? new Stretched(this, formula, tests)
                : new General(this, formula, tests);
    }

    @Override
    public Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
        return configured(request.values(), scale.power() == 1 ? Support.SIGNED : Support.NON_NEGATIVE)
                .distribution(request, scale, omega);
    }

    @Override
    public List<Values> examples() {
        return List.of(
                Values.none().withText(DENSITY, "u^2 * exp(-u^2)"),
                Values.none().withText(DENSITY, "dgamma(x, 2, 4)"),
                Values.none().withText(LOG_DENSITY, "-abs(x - omega) / 0.1"));
    }

    /** The prior of one formula, which goes by its family's name. */
    private interface Member extends Prior, BuiltIn {
        Prior family();

        @Override
        default String id() {
            return family().id();
        }

        @Override
        default String description() {
            return family().description();
        }

        @Override
        default List<Parameter> parameters() {
            return family().parameters();
        }

        @Override
        default Placement placement() {
            return Placement.SCALE;
        }

        @Override
        default boolean isNormalized() {
            return false;
        }
    }

    private record Stretched(Prior family, Formula formula, Support support) implements Member, ScalePrior {
        @Override
        public DoubleUnaryOperator unitLogDensity(PriorRequest request) {
            return new Survey(formula, 1, support == Support.SIGNED).logDensity();
        }
    }

    private record General(Prior family, Formula formula, Support support) implements Member {
        @Override
        public boolean dependsOnOmega() {
            return formula.dependsOnOmega();
        }

        @Override
        public Optional<String> placementInWords() {
            return formula.isScaleFamily() ? Optional.empty() : Optional.of("parameter omega");
        }

        @Override
        public Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
            return Survey.of(formula, omega, support == Support.SIGNED).stretched(scale.noncentrality(1));
        }
    }
}
