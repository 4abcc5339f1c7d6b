package dev.bff.priors.internal.formula;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A density of the effect x, up to a factor, as a user typed it or its log. Instances are immutable, and equal if their texts are. */
public final class Formula {
    private static final Term EFFECT = Term.of((x, omega) -> Wide.of(x), Term.Kind.PLAIN);
    private static final Term OMEGA = Term.of((x, omega) -> Wide.of(omega), Term.Kind.PLAIN);
    private static final Term RELATIVE = Term.of((x, omega) -> Wide.of(x).over(Wide.of(omega)), Term.Kind.PLAIN);

    /** Beyond this many times ω, or short of its inverse, a formula that is NaN has only lost its digits, and counts as 0. */
    static final double REMOTE = 1e30;

    private final String input;
    private final String text;
    private final boolean isLog;
    private final Term whole;
    private final Set<Term> terms = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<Term> turning;

    /**
     * Reads a formula.
     *
     * @param input the name under which it was given, for messages
     * @param isLog whether it is the log of the density
     * @throws InvalidInputException if it cannot be read, or is beyond the limits
     */
    public Formula(String input, String text, boolean isLog) {
        this.input = input;
        this.text = text;
        this.isLog = isLog;
        whole = Parser.parse(input, text, Map.of("x", EFFECT, "omega", OMEGA, "ω", OMEGA, "u", RELATIVE));
        var changing = new ArrayList<Term>();
        for (Term term : whole.all().toList()) {
            if (terms.add(term)
                    && term.kind() != Term.Kind.PLAIN
                    && term.all().anyMatch(part -> part.equals(EFFECT) || part.equals(RELATIVE))) {
                changing.add(term);
            }
        }
        turning = List.copyOf(changing);
    }

    /** Tells whether it is in u alone, so that ω only stretches it. */
    public boolean isScaleFamily() {
        return terms.contains(RELATIVE) && !terms.contains(EFFECT) && !terms.contains(OMEGA);
    }

    /** Tells whether ω is in it. */
    public boolean dependsOnOmega() {
        return terms.contains(RELATIVE) || terms.contains(OMEGA);
    }

    /** Returns the sums and comparisons that depend on the effect. */
    List<Term> turningTerms() {
        return turning;
    }

    /** Returns the log density: NaN where there is none, and positive infinity at a pole. */
    double rawLog(double x, double omega) {
        Wide value = whole.at(x, omega);
        return isLog ? value.value() : value.ln().value();
    }

    /**
     * Returns the log density. A pole is a single point, which has no mass.
     *
     * @throws InvalidInputException if the density is negative or NaN there
     */
    public double logDensity(double x, double omega) {
        double log = rawLog(x, omega);
        double unit = omega > 0 ? omega : 1;
        if (Double.isNaN(log) && Math.abs(x) < REMOTE * unit && Math.abs(x) > unit / REMOTE) {
            boolean negative = !isLog && whole.at(x, omega).sign() < 0;
            throw fault(
                    negative ? "is negative at" : "is not a number at",
                    x,
                    omega,
                    x < 0 ? onlyPositive() : "correct it");
        }
        return log < Double.POSITIVE_INFINITY ? log : Double.NEGATIVE_INFINITY;
    }

    /** Returns the remedy for a formula that was written with positive effects in mind. */
    String onlyPositive() {
        String name = variable();
        return "it holds for both signs, so write abs(" + name + ") for a symmetric prior, or "
                + (isLog ? "ifelse(" + name + " > 0, …, log(0))" : "multiply it by (" + name + " > 0)")
                + " for positive effects only";
    }

    String variable() {
        return isScaleFamily() ? "u" : "x";
    }

    InvalidInputException fault(String problem, double x, double omega, String remedy) {
        return fault(problem + " " + variable() + " = " + rounded(isScaleFamily() ? x / omega : x), omega, remedy);
    }

    InvalidInputException fault(String problem, double omega, String remedy) {
        String with = dependsOnOmega() && !isScaleFamily() ? ", with omega = " + rounded(omega) : "";
        return InvalidInputException.of(
                Code.NOT_ALLOWED, input, input + " = \"" + text + "\" " + problem + with + ": " + remedy + ".");
    }

    private static String rounded(double number) {
        return Double.toString(Double.parseDouble(String.format(Locale.ROOT, "%.3e", number)))
                .replaceFirst("\\.0(?=$|E)", "")
                .replace('E', 'e');
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Formula formula && text.equals(formula.text) && isLog == formula.isLog;
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }
}
