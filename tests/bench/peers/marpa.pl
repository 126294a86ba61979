# Usage: marpa.pl GRAMMAR FILE, with the grammar in Marpa's scanless notation.
use strict;
use warnings;
use Marpa::R2;

my ($source, $input) = map { local (@ARGV, $/) = $_; scalar <> } @ARGV;
my $grammar = Marpa::R2::Scanless::G->new({source => \$source});
my $reader = Marpa::R2::Scanless::R->new({grammar => $grammar});
exit(eval { $reader->read(\$input); $reader->ambiguity_metric() } ? 0 : 1);
