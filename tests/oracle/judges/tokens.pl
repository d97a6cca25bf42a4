# Reads a JSON list of texts, and prints the tokens that PPI finds in each.
use strict;
use JSON::PP;
use PPI;

sub kind_of {
    my $class = ref shift;
    return "comment" if $class =~ /::Comment$/;
    return $class =~ /Quote|Regexp|Pod|Data|End/ ? "string" : "code";
}

# A heredoc's body is no token of its own, so here it follows its opener.
sub tokens_of {
    my $document = PPI::Document->new(\shift) or return [["error", ""]];
    return [map { [kind_of($_), $_->content], $_->can("heredoc") ? ["string", join "", $_->heredoc] : () } $document->tokens];
}

my $json = JSON::PP->new->utf8;
local $/;
print $json->encode([map { tokens_of($_) } @{ $json->decode(scalar <STDIN>) }]);
