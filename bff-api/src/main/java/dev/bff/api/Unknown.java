package dev.bff.api;

import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * A quantity of a {@link SubModel} other than the tested effect. It has the same prior under H0 and H1, and the framework integrates over
 * it and reports its posterior. Instances are immutable.
 */
@API(status = API.Status.MAINTAINED, since = "0.2.0")
public final class Unknown {
    /** How its value comes about. */
    public enum Role {
        /** It is drawn from its prior. */
        PLAIN,
        /** It is too, and is the standard deviation of effects that are normal about the tested one, so a new study's can be predicted. */
        HETEROGENEITY,
        /** It is the value of the unknown before it, plus a draw from its prior. That keeps several in order. */
        INCREMENT
    }

    private final String name;
    private final String meaning;
    private final Distribution prior;
    private final Role role;
    private final DoubleUnaryOperator shown;

    private Unknown(String name, String meaning, Distribution prior, Role role, DoubleUnaryOperator shown) {
        this.name = name;
        this.meaning = meaning;
        this.prior = prior;
        this.role = role;
        this.shown = shown;
    }

    /**
     * Declares an unknown. Those of one name in several models are reported as one.
     *
     * @param prior a density that is smooth between its bounds, or some points. A single point fixes the value
     */
    public static Unknown of(String name, String meaning, Distribution prior) {
        return new Unknown(name, meaning, prior, Role.PLAIN, DoubleUnaryOperator.identity());
    }

    /** Declares {@code tau}, the standard deviation of true effects that are normal about the tested one. */
    public static Unknown heterogeneity(Distribution prior) {
        return new Unknown("tau", "heterogeneity τ", prior, Role.HETEROGENEITY, DoubleUnaryOperator.identity());
    }

    /** Returns a copy whose prior is that of its step from the unknown before it. */
    public Unknown addedToPrevious() {
        return new Unknown(name, meaning, prior, Role.INCREMENT, shown);
    }

    /** Returns a copy that is reported as this monotone function of its value, such as a weight for its log. */
    public Unknown shownAs(DoubleUnaryOperator function) {
        return new Unknown(name, meaning, prior, role, function);
    }

    /** Returns its name in JSON. */
    public String name() {
        return name;
    }

    /** Returns what it is, in a phrase. */
    public String meaning() {
        return meaning;
    }

    /** Returns its prior. */
    public Distribution prior() {
        return prior;
    }

    /** Returns how its value comes about. */
    public Role role() {
        return role;
    }

    /** Returns a value as it is reported. */
    public double shown(double value) {
        return shown.applyAsDouble(value);
    }
}
