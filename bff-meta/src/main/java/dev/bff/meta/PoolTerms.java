package dev.bff.meta;

import com.google.common.base.Suppliers;
import dev.bff.api.Term;
import dev.bff.core.BayesFactorFunction;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/**
 * The terms of a pool that has moderators, each with its own curve and estimate: those that it would have if it were the one to be tested. Instances
 * are immutable, and compute a term when it is first asked for.
 *
 * <pre>{@code
 * PoolTerms terms = PoolTerms.of(pool);
 * terms.all().forEach(term -> System.out.println(term.name() + " " + terms.function(term).logBf10(0.3)));
 * }</pre>
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public final class PoolTerms {
    private final Map<Term, Supplier<Pool>> testing = new LinkedHashMap<>();

    private PoolTerms(Pool pool) {
        for (Term term : pool.combination().terms()) {
            testing.put(
                    term,
                    Suppliers.memoize(() -> term.equals(pool.combination().tested())
                            ? pool
                            : new Pool(
                                    pool.members(),
                                    pool.specification
                                            .with(pool.combination().testing(term))
                                            .againstNoEffect())));
        }
    }

    /** Returns the terms of a pool. */
    public static PoolTerms of(Pool pool) {
        return new PoolTerms(pool);
    }

    /** Returns them all. A pool that has nothing but a mean has none. */
    public List<Term> all() {
        return List.copyOf(testing.keySet());
    }

    /** Returns a term's curve, under the pool's prior. A side or another null holds for the tested term alone, so any other is set against 0. */
    public BayesFactorFunction function(Term term) {
        return poolOf(term).function();
    }

    /** Returns a term's posterior under a flat prior, with the other terms under their own, unless the data do not bound it. */
    public Optional<PooledEffect.Interval> estimate(Term term) {
        return poolOf(term).joint.get().underFlatPrior().map(PooledEffect.Interval::of);
    }

    private Pool poolOf(Term term) {
        Supplier<Pool> found = testing.get(term);
        if (found == null) {
            throw new IllegalArgumentException("The pool has no term " + term.name());
        }
        return found.get();
    }
}
