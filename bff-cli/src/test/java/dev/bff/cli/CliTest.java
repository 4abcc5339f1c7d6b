package dev.bff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bff.service.Service;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CliTest {
    private static final String STUDY = "--test t-two-sample --statistic 3.05 --n1 15 --n2 15";

    @TempDir
    Path folder;

    record Run(int code, String out, String err) {
        List<String> column(String name) {
            List<String[]> rows = out.lines().map(line -> line.split(",", -1)).toList();
            int position = List.of(rows.get(0)).indexOf(name);
            return rows.stream().skip(1).map(row -> row[position]).toList();
        }

        double first(String name) {
            return Double.parseDouble(column(name).get(0));
        }
    }

    /** Runs a command line, in which double quotes group words. */
    static Run run(String line, String input) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        String[] args = Pattern.compile("\"[^\"]*\"|\\S+")
                .matcher(line)
                .results()
                .map(word -> word.group().replace("\"", "").replace("examples/", "../examples/"))
                .toArray(String[]::new);
        var terminal = new Terminal(
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                out,
                new PrintStream(err, true, StandardCharsets.UTF_8),
                false,
                List.of());
        int code = new Cli(terminal).run(args);
        return new Run(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    private static Run run(String line) {
        return run(line, "");
    }

    @Test
    void theFirstCommandOfTheReadme() {
        Run run = run("meta examples/many-labs-3.csv --test correlation --nu mom --omega 0.2");
        assertThat(run.code).isZero();
        assertThat(run.out).contains("ν = 4.978").containsPattern("0\\.2 +1\\.3e-14 +very strong for H0");
        assertThat(run.err).isEmpty();
    }

    @Test
    void jsonHasCurvesAndProvenance() throws IOException {
        JsonNode json = new ObjectMapper()
                .readTree(run("meta - --nu 1,mom --prior inverse-moment,cauchy --format json", "r,n\n0.4,50\n0.1,80\n")
                        .out);
        assertThat(json.get("schema_version").asInt()).isEqualTo(1);
        assertThat(json.get("curves"))
                .hasSize(3)
                .allSatisfy(curve -> Stream.of("/points/0", "/maximum", "/crossings/0")
                        .forEach(place -> assertThat(curve.at(place).fieldNames())
                                .toIterable()
                                .containsExactly("omega", "log_bf10")));
        assertThat(json.at("/provenance/input_sha256").asText())
                .isEqualTo("3ce5ddab7f9a7666bd00bdd533e2afb439a0d95d142403359ae11a13d447f807");
        assertThat(json.at("/provenance/command").asText()).startsWith("bff meta - --nu 1,mom");
        assertThat(json.at("/provenance/largest_integration_error").asDouble()).isBetween(1e-16, 1e-8);
    }

    @Test
    void eachCommandHasItsColumns() {
        assertThat(run("curve " + STUDY + " --omega 0:0.3:0.1 --format csv").column("omega"))
                .containsExactly("0", "0.1", "0.2", "0.3");
        assertThat(run("posterior " + STUDY + " --omega 0.5 --format csv").first("upper_95"))
                .isCloseTo(1.081908, within(1e-5));
        assertThat(run("compare --test t-one-sample --n 16 --prior cauchy --iqr 3 --format csv")
                        .first("expected_posterior"))
                .isCloseTo(0.624897703, within(1e-6));
        assertThat(run("plan --test t-two-sample --n1 50 --n2 50 --omega 0.5 --true-effect 0.5 --format csv")
                        .first("probability"))
                .isCloseTo(0.477252829, within(1e-6));
        assertThat(run("shape --mode 0.5 --range 0.2,0.8 --format csv").first("rounded_up"))
                .isEqualTo(9);
        assertThat(run("accuracy " + STUDY + " --format csv").column("integrator"))
                .containsExactly("trapezoid", "gauss-kronrod", "legendre", "laplace");
        assertThat(run("accuracy - --integrator trapezoid --format csv", "z,n,prior,omega,expected\n0,3,normal,1,0")
                        .first("max_error"))
                .isCloseTo(Math.log(2), within(1e-9));
    }

    @Test
    void aBadRowFailsAloneAndAFilledCellOverridesAnOption() {
        Run run = run("batch - --n 30 --omega 0.2,0.5", "id,t,n,omega\na,2.5,,\nb,x,10,1\nc,2.5,30,0.5\n");
        assertThat(run.code).isEqualTo(1);
        assertThat(run.column("id")).containsExactly("a", "a", "b", "c");
        assertThat(run.column("log_bf10").get(1))
                .isEqualTo(run.column("log_bf10").get(3))
                .isNotEmpty();
        assertThat(run.column("error")).map(String::isEmpty).containsExactly(true, true, false, true);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "batch -",
                "meta - --format json --leave-one-out",
                "meta - --model common --format csv --cumulative --leave-one-out"
            })
    void outputDoesNotDependOnTheThreads(String command) {
        var random = new Random(1);
        String table = IntStream.range(0, 200)
                .mapToObj(i -> 2 * random.nextGaussian() + "," + (5 + i))
                .collect(Collectors.joining("\n", "t,n\n", ""));
        Run one = run(command + " --threads 1", table);
        assertThat(one.code).isZero();
        assertThat(run(command + " --threads 5", table).out).isEqualTo(one.out.replace("--threads 1", "--threads 5"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        curv                                                  | Did you mean curve?
        curve --statistc 2                                    | Did you mean --statistic?
        curve --t 2 --n 9 --moment-order 2                    | would not be used
        curve --t 2 --n 9 --nu mom                            | bff meta
        curve --t 2 --n 9 --omega 1:0:1                       | from ≤ to
        curve --t 2 --n 9 --omega 0:1:1e-9                    | 100000 points
        curve --t 2 --n 9 --format xml                        | text, csv, json
        curve --t 2 --n 9 --plot x.gif                        | .svg, .png or .pdf
        curve --t 2 --n 9 --report no/such.html               | cannot be written
        curve --t 2 --n 9 --plugins no.jar                    | no.jar does not exist
        meta no.csv                                           | does not exist
        meta examples/four-t-tests.csv --subgroups sight      | Unknown column
        batch examples/four-t-tests.csv --nu -1               | nu = -1
        batch examples/four-t-tests.csv --output examples/four-t-tests.csv | also the input
        plan --test t-one-sample --n 9 --omega 1              | --true-effect is missing
        plan --test t-one-sample --n 9 --omega 1 --true-effect 1 --power 0.8 | n fixes the sample size
        compare --test chi2 --df 2 --n 9 --iqr 3              | median
        plugins new prior Bad_Name                            | lower-case
        """)
    void aWrongCallGetsOneMessageAndCodeTwo(String line, String message) {
        Run run = run(line);
        assertThat(run.code).isEqualTo(2);
        assertThat(run.out).isEmpty();
        assertThat(run.err).startsWith("bff: ").contains(message).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({"Broken pipe, 141", "No space left on device, 3"})
    void aFailedWriteEndsTheRun(String reason, int code) {
        var failing = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(reason);
            }
        };
        var terminal = new Terminal(
                InputStream.nullInputStream(),
                failing,
                new PrintStream(OutputStream.nullOutputStream()),
                false,
                List.of());
        assertThat(new Cli(terminal).run("batch", "../examples/four-t-tests.csv"))
                .isEqualTo(code);
    }

    @Test
    void aFailedRunLeavesNoFile() {
        String broken = "t,n\n" + "2,30\n".repeat(9000) + "\"open";
        assertThat(run("batch - --output " + folder.resolve("out.csv"), broken).code)
                .isEqualTo(2);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    @Tag("slow")
    void everyHelpHasExamplesThatRun() throws IOException {
        for (Subcommand command : Cli.subcommands(Service.create())) {
            List<String> examples = Help.examples(command.name);
            assertThat(run(command.name + " --help").out)
                    .contains("Examples:", examples.get(0).substring(0, 15));
            examples.stream()
                    .filter(example -> example.matches("bff (?!serve)(?!.*--plugins).*"))
                    .map(example -> example.substring(4)
                            .replaceAll("(\\w+\\.(svg|html)|values\\.csv|my-prior)", folder + "/$1"))
                    .forEach(example -> assertThat(run(example)).as(example).matches(run -> run.code == 0));
        }
    }
}
