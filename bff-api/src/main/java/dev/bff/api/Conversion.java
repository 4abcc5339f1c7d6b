package dev.bff.api;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;

/**
 * A way to get some of a test's inputs from another form of the result, such as a p-value or group means.
 *
 * <p>It runs when something that it gives is missing and all that it needs is there. Its parameters become options and
 * columns like any others. Instances are immutable.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class Conversion {
    private final List<Parameter> needs;
    private final List<Parameter> gives;
    private final List<Parameter> reads;
    private final List<Parameter> directions;
    private final UnaryOperator<Values> rule;

    private Conversion(
            List<Parameter> needs,
            List<Parameter> gives,
            List<Parameter> reads,
            List<Parameter> directions,
            UnaryOperator<Values> rule) {
        this.needs = List.copyOf(needs);
        this.gives = List.copyOf(gives);
        this.reads = reads;
        this.directions = directions;
        this.rule = rule;
    }

    /**
     * Declares a conversion.
     *
     * @param rule returns its argument with the values of {@code gives} added
     */
    public static Conversion of(List<Parameter> needs, List<Parameter> gives, UnaryOperator<Values> rule) {
        return new Conversion(needs, gives, List.of(), List.of(), rule);
    }

    /**
     * Declares a last look at the values, which runs once they are complete and all that it needs is given. The rule may
     * change them, {@linkplain Values#warning warn} of them or refuse them.
     */
    public static Conversion review(List<Parameter> needs, UnaryOperator<Values> rule) {
        return of(needs, List.of(), rule);
    }

    /** Returns a copy that also reads these parameters where they are given. */
    public Conversion alsoReading(Parameter... parameters) {
        return new Conversion(needs, gives, List.of(parameters), directions, rule);
    }

    /**
     * Returns a copy whose result has a trustworthy sign only if all these are given. Without them, anything that
     * depends on the sign is refused.
     */
    public Conversion directedBy(Parameter... parameters) {
        return new Conversion(needs, gives, reads, List.of(parameters), rule);
    }

    /** Returns the parameters without which it cannot run. */
    public List<Parameter> needs() {
        return needs;
    }

    /** Returns the parameters that it sets. */
    public List<Parameter> gives() {
        return gives;
    }

    /** Returns the parameters that settle the sign. */
    public List<Parameter> directions() {
        return directions;
    }

    /** Returns every parameter that it reads. */
    public List<Parameter> inputs() {
        var all = new ArrayList<>(needs);
        all.addAll(reads);
        all.addAll(directions);
        return all;
    }

    /** Runs it. */
    public Values apply(Values values) {
        return rule.apply(values);
    }
}
