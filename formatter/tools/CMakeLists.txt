abnf_command(fmt abnf_formatter)
