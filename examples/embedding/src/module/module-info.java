/** Makes the examples a module. The jars of providers need only be on the module path. */
module example.embedding {
    requires dev.bff.typed;

    // Guice builds the command of OwnCommand.
    exports example.embedding;
}
