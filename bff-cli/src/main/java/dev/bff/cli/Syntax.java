package dev.bff.cli;

import dev.bff.service.Command;
import dev.bff.service.Input;
import dev.bff.service.Service;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A subcommand's options, as picocli parses them and as help lists them. */
final class Syntax {
    static final Input THREADS = Input.value(
                    "threads", "N", "The threads to use. Default: one for each core. Results do not depend on it.")
            .in(Input.Group.INTEGRATION);

    private final Service service;
    private final List<String> words;
    private final boolean complete;
    private final CommandSpec spec = CommandSpec.create();
    private final List<Input> options = new ArrayList<>();

    /** The names of the options whose values go into the request. */
    private final List<String> inputs = new ArrayList<>();

    /**
     * Declares the options.
     *
     * @param words those that were typed after the subcommand's name
     * @param complete whether all are wanted, as for help. Parsing needs only those that were typed, and starts sooner
     */
    Syntax(Subcommand subcommand, Service service, List<String> words, boolean complete) {
        this.service = service;
        this.words = words;
        this.complete = complete;
        spec.name("bff " + subcommand.name);
        option(Input.repeated(
                        "plugins",
                        "PATH",
                        "A plug-in jar or .java file, or a folder. Repeatable; BFF_PLUGINS adds more.")
                .in(Input.Group.INTEGRATION));
        option(Input.flag(
                        "verbose",
                        "Trace how the inputs are read and the integrals taken, and show a stack trace with an error.")
                .in(Input.Group.OUTPUT));
        spec.addOption(OptionSpec.builder("-h", "--help", "--help-all")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        subcommand.declare(this);
    }

    static String optionFor(String name) {
        return "--" + name.replace('_', '-');
    }

    /** Adds an option that is the command line's own. */
    void option(Input input) {
        Class<?> type =
                switch (input.kind()) {
                    case VALUE -> String.class;
                    case FLAG -> boolean.class;
                    case REPEATED -> String[].class;
                };
        options.add(input);
        spec.addOption(OptionSpec.builder(optionFor(input.name()))
                .paramLabel(input.label())
                .type(type)
                .build());
    }

    /** Adds an option whose value goes into the request, unless the command line has one of that name itself. */
    void input(Input input) {
        if (spec.findOption(optionFor(input.name())) == null) {
            inputs.add(input.name());
            option(input);
        }
    }

    void inputsOf(Command command) {
        if (complete) {
            service.inputsOf(command).forEach(this::input);
            return;
        }
        for (String word : words) {
            String option = word.contains("=") ? word.substring(0, word.indexOf('=')) : word;
            if (option.startsWith("--")) {
                service.inputOf(command, option.substring(2).replace('-', '_'))
                        .ifPresent(input -> alias(input, option));
            }
        }
    }

    /** A provider's parameter answers to its name with hyphens or underscores. */
    private void alias(Input input, String typed) {
        if (typed.equals(optionFor(input.name())) || input.kind() != Input.Kind.VALUE) {
            input(input);
        } else if (spec.findOption(typed) == null && spec.findOption(optionFor(input.name())) == null) {
            inputs.add(input.name());
            spec.addOption(OptionSpec.builder(optionFor(input.name()), typed)
                    .type(String.class)
                    .build());
        }
    }

    void argument(String label, boolean required, String help) {
        spec.addPositional(PositionalParamSpec.builder()
                .paramLabel(label)
                .index(Integer.toString(spec.positionalParameters().size()))
                .arity(required ? "1" : "0..1")
                .required(required)
                .type(String.class)
                .description(help)
                .build());
    }

    Service service() {
        return service;
    }

    CommandSpec spec() {
        return spec;
    }

    List<Input> options() {
        return options;
    }

    List<String> inputs() {
        return inputs;
    }
}
