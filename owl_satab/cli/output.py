def add_options(parser):
    parser.add_argument("-o", "--output")


def check_options(options):
    pass


def check_and_save(invocation, with_types):
    return False
