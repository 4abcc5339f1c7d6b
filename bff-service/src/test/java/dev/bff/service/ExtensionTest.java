package dev.bff.service;

import static dev.bff.service.Calls.first;
import static dev.bff.service.Calls.json;
import static dev.bff.service.Calls.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.inject.Guice;
import com.google.inject.multibindings.Multibinder;
import dev.bff.api.Integral;
import dev.bff.api.Integrand;
import dev.bff.api.Integrator;
import dev.bff.api.InvalidInputException;
import dev.bff.api.LogSum;
import dev.bff.api.Parameter;
import dev.bff.api.Values;
import dev.bff.core.Bff;
import dev.bff.core.BffModule;
import dev.bff.core.PluginException;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;

class ExtensionTest {
    private static final String STUDY = "t=3.05 n1=15 n2=15 ";

    private static double normal(double x, double sd) {
        return -x * x / (2 * sd * sd) - Math.log(sd * Math.sqrt(2 * Math.PI));
    }

    @Test
    void anUndeclaredMixtureIsTheSumOfItsParts() {
        Service service = OwnPrior.serving(
                "own",
                (x, omega) -> LogSum.of(Math.log(0.3) + normal(x, 0.05), Math.log(0.7) + normal(x - omega, 0.1)));
        JsonNode curve = json(service, "curve", STUDY + "prior=own omega=0.5", "");
        assertThat(Math.exp(first(curve)))
                .isCloseTo(
                        0.3 * Math.exp(first(json("curve", STUDY + "prior=normal omega=0.05")))
                                + 0.7
                                        * Math.exp(first(
                                                json("curve", STUDY + "prior=shifted-normal width=0.1 omega=0.5"))),
                        within(1e-8));
        assertThat(number(curve, "/curves/0/maximum/omega")).isBetween(1.0, 1.2);
    }

    @Test
    void aPlugInWinsOverABuiltInWithANoteAndTwoPlugInsClash() {
        var own = new OwnPrior("uniform", (x, omega) -> normal(x, 0.4));
        JsonNode curve =
                json(Service.create(BffModule.discovering().with(own)), "curve", STUDY + "prior=uniform omega=1", "");
        assertThat(first(curve)).isCloseTo(first(json("curve", STUDY + "prior=normal omega=0.4")), within(1e-9));
        assertThat(curve.get("notes").toString()).contains("uniform", "built-in");
        assertThatThrownBy(() -> Service.create(BffModule.discovering()
                        .with(own, new OwnPrior("uniform", (x, omega) -> normal(x, 1)))))
                .isInstanceOf(PluginException.class);
    }

    /** Adds its parameter to every log integral. */
    private record Biased(double bias) implements Integrator {
        static final Parameter BIAS = Parameter.number("bias", "what is added").withDefault(0);

        @Override
        public String id() {
            return "biased";
        }

        @Override
        public String description() {
            return "an integrator for tests";
        }

        @Override
        public boolean isApproximate() {
            return true;
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(BIAS);
        }

        @Override
        public Integrator configured(Values values) {
            return new Biased(values.get(BIAS));
        }

        @Override
        public Integral integrate(Integrand f, double tolerance) {
            Integral exact = new GaussKronrodIntegrator().integrate(f, tolerance);
            return new Integral(exact.logValue() + bias, exact.error(), exact.evaluations());
        }
    }

    @Test
    void anIntegratorReceivesItsParameters() {
        Service service = Service.create(BffModule.discovering().with(new Biased(0)));
        double expected = first(json("curve", STUDY + "omega=0.5")) + 0.25;
        String values = STUDY + "omega=0.5 integrator=biased bias=0.25";
        assertThat(first(json(service, "curve", values, ""))).isCloseTo(expected, within(1e-9));
        assertThat(number(json(service, "posterior", values, ""), "/rows/0/log_bf10"))
                .isCloseTo(expected, within(1e-9));
    }

    @Test
    void aHostReplacesACommand() {
        Command own = Mockito.mock(Command.class);
        Mockito.when(own.name()).thenReturn("shape");
        Service service = Guice.createInjector(
                        BffModule.discovering(),
                        new ServiceModule(),
                        binder -> Multibinder.newSetBinder(binder, Command.class)
                                .addBinding()
                                .toInstance(own))
                .getInstance(Service.class);
        assertThat(service.command("shape")).isSameAs(own);
        assertThat(service.commands()).hasSameSizeAs(Calls.SERVICE.commands());
    }

    @Test
    void providersAreFoundInAChildClassLoader() throws Exception {
        var urls = new ArrayList<URL>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        try (var child = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Class<?> type = child.loadClass(Bff.class.getName());
            assertThat((List<?>) type.getMethod("priors")
                            .invoke(type.getMethod("create").invoke(null)))
                    .hasSameSizeAs(Calls.SERVICE.engine().priors());
        }
    }

    @Test
    void mistakesInEmbeddingAreNamed() {
        assertThatThrownBy(() -> Calls.SERVICE
                        .engine()
                        .analysis()
                        .with(Collections.singletonMap("n", null))
                        .study())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("null");
        assertThatThrownBy(() -> Bff.create(BffModule.empty())
                        .analysis()
                        .with("statistic", 2)
                        .study())
                .hasMessageContaining("bff-tests-stats");
    }
}
