package dev.bff.core.check;

import dev.bff.api.Code;
import dev.bff.api.Integral;
import dev.bff.api.Integrator;
import dev.bff.api.InvalidInputException;
import dev.bff.core.Analysis;
import dev.bff.core.Grid;
import dev.bff.core.Setting;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import dev.bff.core.integrate.TrapezoidIntegrator;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * One study on which integrators are tried.
 *
 * @param expected the true log BF10 at each effect; empty to use the tightest result that can be computed
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public record AccuracyCase(Analysis analysis, Grid effects, List<Double> expected) {
    private static final List<String> REFEREES =
            List.of(new GaussKronrodIntegrator().id(), new TrapezoidIntegrator().id());

    /** Checks that there is an expected value for every effect or for none. */
    public AccuracyCase {
        if (!expected.isEmpty() && expected.size() != effects.size()) {
            throw InvalidInputException.of(
                    Code.LIST_NOT_ALLOWED,
                    Setting.OMEGA,
                    "An expected value belongs to one ω: give a single omega, as a column or an option.");
        }
        expected = List.copyOf(expected);
    }

    /** Returns the expected values, or else whichever of the two accurate integrators claims less error at 1e-13. */
    List<Double> truth() {
        if (!expected.isEmpty()) {
            return expected;
        }
        List<String> known =
                analysis.engine().integrators().stream().map(Integrator::id).toList();
        List<String> referees = REFEREES.stream().filter(known::contains).toList();
        List<List<Integral>> results = (referees.isEmpty() ? known.subList(0, 1) : referees)
                .stream().map(id -> integrals(id, 1e-13)).toList();
        return IntStream.range(0, effects.size())
                .mapToObj(i -> results.stream()
                        .map(result -> result.get(i))
                        .min(Comparator.comparingDouble(Integral::error))
                        .orElseThrow()
                        .logValue())
                .toList();
    }

    List<Integral> integrals(String integrator, double tolerance) {
        return analysis.integrator(integrator).tolerance(tolerance).study().integrals(effects);
    }
}
