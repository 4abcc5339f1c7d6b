# Source this file from ~/.bashrc or ~/.zshrc, with bff on the PATH.
# The script is made on the spot, so it completes the options of installed plug-ins too.
eval "$(bff completion)"
