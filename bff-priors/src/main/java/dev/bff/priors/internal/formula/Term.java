package dev.bff.priors.internal.formula;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A part of a formula: a number, a variable, or an operation on other terms.
 *
 * @param size how many operations, numbers and variables it has
 */
record Term(Rule rule, Kind kind, List<Term> arguments, int size) {
    /** Gives the value at an effect x, with the prior at ω. */
    interface Rule {
        Wide at(double x, double omega);
    }

    /** What may happen to the whole formula where this term changes its sign. */
    enum Kind {
        /** Nothing that its arguments do not show. */
        PLAIN,
        /** A peak, a pole or a corner, as at the zero of x − 0.3. */
        SUM,
        /** A jump or a corner, since the term is the difference on which a comparison turns. */
        SWITCH
    }

    static Term of(Rule rule, Kind kind, Term... arguments) {
        return new Term(
                rule,
                kind,
                List.of(arguments),
                1 + Arrays.stream(arguments).mapToInt(Term::size).sum());
    }

    static Term constant(Wide value) {
        return of((x, omega) -> value, Kind.PLAIN);
    }

    Term map(UnaryOperator<Wide> function) {
        return of((x, omega) -> function.apply(at(x, omega)), Kind.PLAIN, this);
    }

    Term with(Term other, Kind kindOfResult, BinaryOperator<Wide> operation) {
        return of((x, omega) -> operation.apply(at(x, omega), other.at(x, omega)), kindOfResult, this, other);
    }

    /** Returns 1 where the sign of this term less the other passes the test, and 0 where it does not. */
    Term compared(Term other, DoublePredicate test) {
        return with(other, Kind.SWITCH, (left, right) -> left.plus(right.negate()))
                .map(gap -> Double.isNaN(gap.sign()) ? gap : Wide.of(test.test(gap.sign())));
    }

    Wide at(double x, double omega) {
        return rule.at(x, omega);
    }

    /** Returns this term and all those within it. */
    Stream<Term> all() {
        return Stream.concat(Stream.of(this), arguments.stream().flatMap(Term::all));
    }
}
