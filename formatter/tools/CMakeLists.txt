abnf_command(fmt abnf_formatter)
abnf_command(doc abnf_formatter)
